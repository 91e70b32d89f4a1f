// The entry of a thread that translates specs into the cache of modules.
import { workerData } from "node:worker_threads";
import { Source } from "../../compiler/source";
import { checkedModule } from "./checked-module";
import { takeSpecs, type Translation } from "./translators";

const { specs, options, next } = workerData as Translation;
for (const { path, text } of takeSpecs(specs, next)) checkedModule(new Source(path, text), options, () => {});
