import { type UnionInfo, unionInfo } from "../../sealed/union.ts";
import { FieldsNode } from "./fields.ts";
import { literals } from "./union.ts";

/** A sealed union or variant. A test looks at the tag alone; `validate` goes on to the fields. */
export class SealedNode extends FieldsNode {
  readonly union: object;
  readonly info: UnionInfo;

  constructor(union: object) {
    const info = unionInfo.get(union)!;
    super([info.key], [literals([...info.tags.keys()])]);
    this.union = union;
    this.info = info;
  }
}
