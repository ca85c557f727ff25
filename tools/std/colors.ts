// Stands in for @std/fmt/colors where JSR is out of reach.
import { styleText } from "node:util";

let isEnabled = typeof Deno === "undefined" || !Deno.noColor;

export function setColorEnabled(value: boolean): void {
  isEnabled = value && (typeof Deno === "undefined" || !Deno.noColor);
}

const style = (name: "bold" | "green" | "red") => (text: string): string =>
  isEnabled ? styleText(name, text, { validateStream: false }) : text;

export const bold = style("bold");
export const green = style("green");
export const red = style("red");
