package bayes_test
import ("testing";"time";"fmt";"montelab/internal/engine/lab/labtest")
func TestTmp(t *testing.T){
 for _,c:=range []struct{m string; s spec}{
 {"carriers <- slider(5, 0, 20, 1); p in (0, 1); carriers ~ Binomial(20, p)",spec{"prior":"jeffreys"}},
 {"y <- 0; p in (0, 1); y ~ Binomial(12, p)",spec{"prior":"jeffreys"}},
 {"y <- 0; theta in (0, 1); target += -log(theta*(1-theta)); y ~ Binomial(12, theta)",nil},
 {"y <- 0; theta in (0, 1); target += -0.5*log(theta*(1-theta)); y ~ Binomial(12, theta)",nil},
 {"y <- c(4.2, 5.1, 5.8, 4.6, 6.3); phi ~ Flat(); s in (0, Inf); target += -log(s); y ~ Normal(phi, s)",nil},
 }{ t0:=time.Now(); r:=labtest.Must(t,spec{"model":c.m,"method":"posterior","settings":c.s}); fmt.Println(time.Since(t0),r.Stats)
  for _,f:=range r.Figures{t0=time.Now(); r.Study.Figure(0,f.ID,nil); fmt.Print(f.ID," ",time.Since(t0),"; ")}; fmt.Println()}
}
