/** A phone's keypad may have no point. Only what could also be thousands, such as 1,500, is left to be refused. */
export function withPoint(text: string): string {
  const digits = text.trim();
  const isDecimal = /^[+−-]?\d*,\d+$/.test(digits) && !/^[+−-]?[1-9]\d{0,2},\d{3}$/.test(digits);
  return isDecimal ? digits.replace(",", ".") : text;
}
