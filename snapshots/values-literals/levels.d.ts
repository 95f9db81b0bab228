export declare enum Level {
  Warn = 30,
  Debug = 10,
  Off = "off",
}
