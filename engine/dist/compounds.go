package dist

// Compounds describes the distributions that take vectors, matrices or other distributions.
// Each has a constructor of its own: NewCategorical, NewMVNormal, Truncate and so on.
var Compounds = []*Signature{
	{
		Name: "Categorical", Help: "One of 1, ..., k, with given chances.",
		TeX: `p_x \big/ \sum_j p_j`, Symbols: `p`,
		Params: []Param{required("prob", Vector, "the chance of each value, up to a constant")},
	},
	{
		Name: "MVNormal", R: "mvnorm", Help: "A vector of correlated normal values.",
		TeX: `\det(2\pi\Sigma)^{-1/2} \exp\left(-\tfrac12 (x-\mu)^\top \Sigma^{-1} (x-\mu)\right)`, Symbols: `\mu, \Sigma`,
		Params: []Param{
			required("mean", Vector, "the vector of means"),
			required("cov", Matrix, "the covariance matrix",
				Alternative{Name: "precision", Help: "the inverse of the covariance matrix", Domain: Matrix, Formula: "solve(precision)"}),
		},
	},
	{
		Name: "MVStudentT", Help: "A vector of correlated values with heavy tails.",
		TeX:     `\frac{\Gamma((\nu+d)/2)}{\Gamma(\nu/2) \det(\nu\pi\Sigma)^{1/2}} \left(1 + \tfrac1\nu (x-\mu)^\top \Sigma^{-1} (x-\mu)\right)^{-(\nu+d)/2}`,
		Symbols: `\nu, \mu, \Sigma`,
		Params: []Param{
			required("df", Positive, "the degrees of freedom"),
			required("location", Vector, "the centre"),
			required("scale", Matrix, "the scale matrix; the covariance is df / (df - 2) times this"),
		},
	},
	{
		Name: "Dirichlet", R: "dirichlet", Help: "Positive shares that add up to 1.",
		TeX: `\Gamma\left(\sum_j \alpha_j\right) \prod_j \frac{x_j^{\alpha_j-1}}{\Gamma(\alpha_j)}`, Symbols: `\alpha`,
		Params: []Param{required("alpha", Vector, "a positive weight for each share")},
	},
	{
		Name: "Multinomial", R: "multinom", Help: "How many of a number of trials fall in each class.",
		TeX: `n! \prod_j \frac{p_j^{x_j}}{x_j!}`, Symbols: `n, p`,
		Params: []Param{
			required("size", Count, "the number of trials"),
			required("prob", Vector, "the chance of each class, up to a constant"),
		},
	},
	{
		Name: "Truncated", Help: "A distribution kept between two bounds, both included.",
		TeX: `\frac{f(x)}{P(a \le X \le b)}, \quad a \le x \le b`, Symbols: `f, a, b`,
		Params: []Param{
			required("dist", Distribution, "the distribution to cut"),
			optional("lower", negInf, Extended, "the least value kept"),
			optional("upper", inf, Extended, "the greatest value kept"),
		},
	},
	{
		Name: "Censored", Help: "Data recorded as the bound whenever they pass it, such as lifetimes in a test that ends.",
		TeX: `F(a) \text{ at } a, \quad f(x) \text{ between}, \quad P(X \ge b) \text{ at } b`, Symbols: `f, a, b`,
		Params: []Param{
			required("dist", Distribution, "the distribution of the true values"),
			optional("lower", negInf, Extended, "what a smaller value is recorded as"),
			optional("upper", inf, Extended, "what a greater value is recorded as"),
		},
	},
	{
		Name: "Mixture", Help: "A draw from one of several distributions, picked at random.",
		TeX: `\sum_j w_j f_j(x) \big/ \sum_j w_j`, Symbols: `w, f_1, f_2, \ldots`,
		Params: []Param{
			required("weights", Vector, "the chance of each component, up to a constant"),
			required("...", Distribution, "the components, one for each weight"),
		},
	},
}
