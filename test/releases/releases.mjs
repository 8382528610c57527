/** Every release whose programs must keep working. */
export const RELEASES = [{ version: '0.1.0', commit: 'b1a96090f3773dbf6ef7b7bc2abbea69394cb2ad' }];
