package eval

type call struct{}
