// What the compiler says about a wrong use, and what a right one costs it.
import './mistakes.mjs';
import './instantiations.mjs';
