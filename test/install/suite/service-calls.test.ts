import { describe, it } from './harness.js';
import { describeServiceCalls } from './service-calls.js';

describeServiceCalls(describe, it);
