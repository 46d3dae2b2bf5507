// Prints one value of each variant with the runtime's own `console.log`.

import { None, Some } from "@upshot/result/option";
import { Err, Ok } from "@upshot/result/result";
import { Review } from "@upshot/result/review";

for (const value of [Ok(5), Err(6), Some(7), None, Review.issues(8, [9])]) {
  console.log(value);
}
