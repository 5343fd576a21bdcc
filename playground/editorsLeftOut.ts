// Stands in for the Inspector's node and GUI editors: tens of megabytes that need the network.
throw new Error("The node and GUI editors are not part of this playground.");
