/** Sets the timer of work that can be done without. Gives false in a Worker that is loading, which refuses timers. */
export function trySchedule(setTimer: () => void): boolean {
  try {
    setTimer();
    return true;
  } catch {
    return false;
  }
}
