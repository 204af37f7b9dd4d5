// The samplers of samplers.mjs in C. Prints the best time in seconds and the share of moves accepted.
//   samplers REPEATS walk N
//   samplers REPEATS hmc N STEPS STEP_SIZE < rows of eight covariates and the outcome
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { LAYERS = 128, SIZE = 8, MOST_ROWS = 1000 };
static const double TAIL = 3.442619855899;
static double widths[LAYERS + 1], heights[LAYERS + 1];
static uint64_t s0 = 0x9e3779b97f4a7c15, s1 = 0xbf58476d1ce4e5b9, s2 = 0x94d049bb133111eb, s3 = 0x5851f42d4c957f2d;
static double X[MOST_ROWS][SIZE], outcome[MOST_ROWS];
static int rows;
double *volatile draws; // so that storing them is not optimised away

static void stack_layers(void) {
  const double area = 9.91256303526217e-3;
  heights[1] = exp(-TAIL * TAIL / 2), widths[0] = area / heights[1], widths[1] = TAIL;
  for (int i = 2; i <= LAYERS; i++) {
    heights[i] = fmin(1, heights[i - 1] + area / widths[i - 1]);
    widths[i] = sqrt(-2 * log(heights[i]));
  }
}

// xoshiro256++
static inline uint64_t word(void) {
  uint64_t sum = s0 + s3, result = (sum << 23 | sum >> 41) + s0, a = s2 ^ s0, b = s3 ^ s1;
  s2 = a ^ s1 << 17, s0 ^= b, s1 ^= a, s3 = b << 45 | b >> 19;
  return result;
}

static inline double uniform(void) { return ((int64_t)(word() >> 12) + 0.5) * 0x1p-52; }

static double normal_edge(int layer, double x);

static inline double normal(void) {
  uint64_t bits = word();
  int layer = bits & (LAYERS - 1);
  double x = ((int64_t)bits >> 11) * 0x1p-52 * widths[layer];
  return fabs(x) < widths[layer + 1] ? x : normal_edge(layer, x);
}

static double normal_edge(int layer, double x) {
  if (layer > 0) return heights[layer] + uniform() * (heights[layer + 1] - heights[layer]) < exp(-x * x / 2) ? x : normal();
  for (;;) {
    double excess = -log(uniform()) / TAIL;
    if (-2 * log(uniform()) > excess * excess) return copysign(TAIL + excess, x);
  }
}

static inline double banana(double x, double y) {
  double bend = y + 0.03 * x * x - 3;
  return -x * x / 200 - bend * bend / 2;
}

static double walk(int n, double *xs) {
  double *ys = xs + n, x = 0, y = 0, density = banana(x, y);
  int accepted = 0;
  for (int i = 0; i < n; i++) {
    double u = x + 2 * normal(), v = y + 2 * normal(), proposed = banana(u, v);
    if (proposed >= density || uniform() < exp(proposed - density)) x = u, y = v, density = proposed, accepted++;
    xs[i] = x, ys[i] = y;
  }
  return (double)accepted / n;
}

static double logistic(const double *restrict b, double *restrict gradient) {
  double total = 0;
  for (int j = 0; j < SIZE; j++) total -= b[j] * b[j] / 50, gradient[j] = -b[j] / 25;
  for (int i = 0; i < rows; i++) {
    double eta = 0;
    for (int j = 0; j < SIZE; j++) eta += X[i][j] * b[j];
    double decay = exp(-fabs(eta)), residual = outcome[i] - (eta > 0 ? 1 : decay) / (1 + decay);
    total += outcome[i] * eta - (eta + fabs(eta)) / 2 - log(1 + decay);
    for (int j = 0; j < SIZE; j++) gradient[j] += residual * X[i][j];
  }
  return total;
}

static double hmc(int n, int steps, double step_size, double *states) {
  double b[SIZE] = {0}, gradient[SIZE], end[SIZE], end_gradient[SIZE], momentum[SIZE], density = logistic(b, gradient);
  int accepted = 0;
  for (int i = 0; i < n; i++) {
    double log_ratio = -density, end_density = density;
    memcpy(end, b, sizeof b), memcpy(end_gradient, gradient, sizeof b);
    for (int j = 0; j < SIZE; j++) momentum[j] = normal(), log_ratio += momentum[j] * momentum[j] / 2;
    for (int step = 0; step < steps; step++) {
      for (int j = 0; j < SIZE; j++) momentum[j] += step_size / 2 * end_gradient[j], end[j] += step_size * momentum[j];
      end_density = logistic(end, end_gradient);
      for (int j = 0; j < SIZE; j++) momentum[j] += step_size / 2 * end_gradient[j];
    }
    for (int j = 0; j < SIZE; j++) log_ratio -= momentum[j] * momentum[j] / 2;
    if (log(uniform()) < log_ratio + end_density) {
      memcpy(b, end, sizeof b), memcpy(gradient, end_gradient, sizeof b);
      density = end_density, accepted++;
    }
    memcpy(states + i * SIZE, b, sizeof b);
  }
  return (double)accepted / n;
}

static int read_row(void) {
  for (int j = 0; j < SIZE; j++)
    if (scanf("%lf", &X[rows][j]) != 1) return 0;
  return scanf("%lf", &outcome[rows]) == 1;
}

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + t.tv_nsec * 1e-9;
}

int main(int count, char **args) {
  int walking = count == 4;
  if (!walking && count != 6) return 2;
  int n = atoi(args[3]);
  while (!walking && rows < MOST_ROWS && read_row()) rows++;
  stack_layers();
  double best = INFINITY, accepted = 0;
  for (int repeat = atoi(args[1]); repeat >= 0; repeat--) {
    double began = now();
    draws = malloc(sizeof(double) * n * (walking ? 2 : SIZE));
    accepted = walking ? walk(n, draws) : hmc(n, atoi(args[4]), atof(args[5]), draws);
    best = fmin(best, now() - began);
    free(draws);
  }
  printf("%g %g\n", best, accepted);
}
