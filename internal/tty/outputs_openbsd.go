package tty

// Outputs remembers no modem line here. pledge kills a process for reading them,
// although it allows everything else that Apply does.
type Outputs struct{}

// RememberOutputs does nothing.
func RememberOutputs(int, int) Outputs { return Outputs{} }

// Restore does nothing.
func (Outputs) Restore(int) error { return nil }
