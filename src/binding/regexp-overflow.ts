/**
 * Runs code that matches regular expressions, and returns `refused` if one runs out of stack. A repeated group does so on
 * megabytes of text, and so does any loop in a process with so many expressions that V8 has stopped optimising them.
 * That is bad input, and not our failure.
 */
export function unlessOverflow<Result>(read: (text: string) => Result, refused: Result): (text: string) => Result {
  return (text) => {
    try {
      return read(text);
    } catch (error) {
      if ((error as Error).name !== 'RangeError') throw error;
      return refused;
    }
  };
}
