// The handler as a file in the site, for `importScripts` or a bare `import`.

import { createHandler } from "./handler.ts";

Object.assign(self, { indexel: { createHandler } });
