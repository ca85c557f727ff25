import { testValues } from "./run_example.ts";

testValues("http_api", [
  ['"count":2', '201 {"item":"tea","total":8}'],
  ['"count":2', '409 {"kind":"SoldOut","left":1}'],
  ["jam", '404 {"kind":"Unknown","item":"jam"}'],
  ['"count":0', /^400 \{"kind":"Malformed","problems":\["[^"]*above 0[^"]*"\]\}$/],
  ["POST {", '400 {"kind":"Malformed","problems":["the body is no JSON"]}'],
]);
