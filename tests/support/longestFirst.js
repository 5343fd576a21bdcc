// With no times on record, as in CI, Jest starts the largest files first. A long suite that starts last runs alone.
import Sequencer from "@jest/test-sequencer";

const LONG_BUT_SMALL = /(playground\.browser|steadiness|accuracy|quality)\.test\.ts$/;

export default class LongestFirst extends Sequencer {
  async sort(tests) {
    const rank = ({ path }) => Number(!LONG_BUT_SMALL.test(path));
    return (await super.sort(tests)).sort((one, other) => rank(one) - rank(other));
  }
}
