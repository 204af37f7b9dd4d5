package dist

// Families lists every univariate family with scalar parameters, in the order that help shows them.
var Families = []*Family{
	Normal, Uniform, Exponential, Gamma, InvGamma, Beta, StudentT, Cauchy, ChiSquared, FDist, LogNormal,
	Laplace, Logistic, Weibull, Rayleigh, Pareto, Gumbel, Triangular, GenGamma, Flat,
	Bernoulli, Binomial, Poisson, Geometric, NegBinomial, BetaBinomial, Hypergeometric, DiscreteUniform,
}

// numbered is Families followed by their Exact twins.
var numbered []*Family

func init() {
	numbered = append(numbered, Families...)
	for _, f := range Families {
		for _, param := range f.Params {
			for _, alternative := range param.Alternatives {
				if alternative.Exact != nil {
					numbered = append(numbered, alternative.Exact)
				}
			}
		}
	}
	for id, f := range numbered {
		f.ID = id
	}
}

// ByID returns the family with an ID.
func ByID(id int) *Family { return numbered[id] }

// Lookup returns the family called name ("Normal"), or nil.
func Lookup(name string) *Family {
	for _, f := range Families {
		if f.Name == name {
			return f
		}
	}
	return nil
}

// LookupR reads the name of an R function ("qnorm") as a family and one of 'd', 'p', 'q' and 'r'; or gives nil.
// The first argument of these is x, q, p and n; d ends with log, and p and q with lower.tail and log.p.
func LookupR(name string) (f *Family, kind byte) {
	if len(name) < 2 || name[0] != 'd' && name[0] != 'p' && name[0] != 'q' && name[0] != 'r' {
		return nil, 0
	}
	for _, f := range Families {
		if f.R == name[1:] {
			return f, name[0]
		}
	}
	return nil, 0
}

// LookupSignature returns the signature of any distribution, in Families or in Compounds, or nil.
func LookupSignature(name string) *Signature {
	for _, s := range Signatures() {
		if s.Name == name {
			return s
		}
	}
	return nil
}

// Signatures lists every distribution: Families, then Compounds.
func Signatures() []*Signature {
	all := make([]*Signature, 0, len(Families)+len(Compounds))
	for _, f := range Families {
		all = append(all, &f.Signature)
	}
	return append(all, Compounds...)
}

// Names lists the name of every distribution.
func Names() []string {
	var names []string
	for _, s := range Signatures() {
		names = append(names, s.Name)
	}
	return names
}
