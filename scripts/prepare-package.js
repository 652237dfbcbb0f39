import { ensureBuilt } from './prepare.js';

// npm runs this before it packs, and after it clones a git address, which has no build.
await ensureBuilt();
