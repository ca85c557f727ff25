// Stands in for @std/fmt/colors where JSR is out of reach.
import { styleText } from "node:util";

export const bold = (text: string): string => styleText("bold", text);
export const dim = (text: string): string => styleText("dim", text);
