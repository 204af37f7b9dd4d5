// Package bayes works out posteriors of one or two unknowns by integration, and holds any posterior against its data.
package bayes
