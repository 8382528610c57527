import { describe, it } from './harness.js';
import { describeMessageScope } from './message-scope.js';

describeMessageScope(describe, it);
