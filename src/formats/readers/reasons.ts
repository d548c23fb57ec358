/** Why several vendors' readers ignore a row. Those that the plain reader shares are beside `TimedRow`. */
export const NOT_NEEDED = {
  deleted: 'a deleted entry',
  priming: 'insulin that primed the pump',
  settings: 'device settings',
  otherData: 'sleep, exercise or another kind of data',
} as const;
