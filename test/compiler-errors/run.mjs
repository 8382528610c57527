// What the compiler says about a wrong use, and what a right one costs it.
await import('./mistakes.mjs');
await import('./instantiations.mjs');
