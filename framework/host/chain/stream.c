/* Normals come from the ziggurat of Marsaglia and Tsang (2000): the area under f(x) = exp(-x^2/2)
 * is covered by layers of equal area, and a point drawn in a layer nearly always lies under the
 * curve. The layer and the point take separate bits of one word, as Doornik (2005) advises. */
#include "host/chain/stream.h"

#include <Random123/philox.h>
#include <math.h>
#include <pthread.h>
#include <stdbool.h>

enum { LAYERS = 256, WORDS_A_BLOCK = 4, FRACTION_SHIFT = 11 };

/* Where the tail begins, such that 256 layers end exactly at the top of the curve. */
static const double tail_start = 3.6541528853610088;

/* Layer i reaches to edge[i], and lies between the heights height[i] and height[i + 1]. */
static double edge[LAYERS + 1];
static double height[LAYERS + 1];
static pthread_once_t layers_built = PTHREAD_ONCE_INIT;

static void build_layers(void) {
    const double base = exp(-0.5 * tail_start * tail_start);
    const double area = tail_start * base + sqrt(M_PI_2) * erfc(tail_start * M_SQRT1_2);
    edge[0] = area / base;
    edge[1] = tail_start;
    height[1] = base;
    for (int i = 2; i < LAYERS; i++) {
        height[i] = height[i - 1] + area / edge[i - 1];
        edge[i] = sqrt(-2.0 * log(height[i]));
    }
    height[LAYERS] = 1.0;
}

static void refill(gamc_stream *stream) {
    const philox4x64_key_t key = {{stream->key[0], stream->key[1]}};
    const uint64_t first = stream->generated / WORDS_A_BLOCK;
    for (size_t block = 0; block < GAMC_STREAM_BUFFER / WORDS_A_BLOCK; block++) {
        const philox4x64_ctr_t counter = {{first + block, stream->use, 0, 0}};
        const philox4x64_ctr_t words = philox4x64(counter, key);
        for (size_t i = 0; i < WORDS_A_BLOCK; i++) {
            stream->buffer[block * WORDS_A_BLOCK + i] = words.v[i];
        }
    }
    stream->generated += GAMC_STREAM_BUFFER;
    stream->next = 0;
}

static inline uint64_t next_word(gamc_stream *stream) {
    if (stream->next == GAMC_STREAM_BUFFER) {
        refill(stream);
    }
    return stream->buffer[stream->next++];
}

/* An odd multiple of 2^-53, so never 0 or 1. */
static double uniform(void *context) {
    return (double)(int64_t)(next_word(context) >> FRACTION_SHIFT | 1) * 0x1p-53;
}

static double tail(gamc_stream *stream) {
    for (;;) {
        const double x = -log(uniform(stream)) / tail_start;
        if (-2.0 * log(uniform(stream)) > x * x) {
            return tail_start + x;
        }
    }
}

/* A point along the word's layer. Returns whether the whole layer lies under the curve there. */
static inline bool try_word(uint64_t word, double *x) {
    const size_t layer = word % LAYERS;
    const int64_t odd = ((int64_t)(word >> FRACTION_SHIFT) | 1) - ((int64_t)1 << 52);
    *x = (double)odd * 0x1p-52 * edge[layer];
    return fabs(*x) < edge[layer + 1];
}

__attribute__((noinline)) static double normal(gamc_stream *stream) {
    for (;;) {
        const uint64_t word = next_word(stream);
        const size_t layer = word % LAYERS;
        double x = 0.0;
        if (try_word(word, &x)) {
            return x;
        }
        if (layer == 0) {
            return copysign(tail(stream), x);
        }
        const double y = height[layer] + uniform(stream) * (height[layer + 1] - height[layer]);
        if (y < exp(-0.5 * x * x)) {
            return x;
        }
    }
}

/* The inner loop is the usual case of `normal`, with nothing in it but registers. */
static void normals(void *context, uint64_t count, double *values) {
    gamc_stream *stream = context;
    for (uint64_t i = 0; i < count;) {
        size_t next = stream->next;
        while (i < count && next < GAMC_STREAM_BUFFER &&
               try_word(stream->buffer[next], &values[i])) {
            i++;
            next++;
        }
        stream->next = next;
        if (i < count) {
            values[i++] = normal(stream);
        }
    }
}

void gamc_stream_open(gamc_stream *stream, uint64_t seed, uint64_t chain, gamc_stream_use use) {
    pthread_once(&layers_built, build_layers);
    *stream = (gamc_stream){.random = {stream, uniform, normals},
                            .key = {seed, chain},
                            .use = use,
                            .next = GAMC_STREAM_BUFFER};
}

uint64_t gamc_stream_tell(const gamc_stream *stream) {
    return stream->generated - (GAMC_STREAM_BUFFER - stream->next);
}

void gamc_stream_seek(gamc_stream *stream, uint64_t position) {
    stream->generated = position - position % GAMC_STREAM_BUFFER;
    refill(stream);
    stream->next = position % GAMC_STREAM_BUFFER;
}

static gamc_status lend(uint64_t seed, uint32_t chain_number, gamc_random_callback *use, void *user,
                        gamc_error *error) {
    gamc_stream stream;
    gamc_stream_open(&stream, seed, chain_number, GAMC_STREAM_WRITER);
    return use(user, &stream.random, error);
}

const gamc_results_random gamc_streams_for_writers = {lend};
