package termios

// The request numbers that differ by architecture.
const GetTermios2, SetTermios2 = getTermios2, setTermios2
