export { GroupState } from '../mode/group-state.js';
