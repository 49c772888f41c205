/*
 * Times CHOLMOD, with its default settings, on a positive definite system written by PeerMatrixFile.
 *
 *   cc -O2 -I/usr/include/suitesparse cholmod_peer.c -o cholmod_peer -lcholmod -ldl
 *   ./cholmod_peer MATRIX_FILE [once]
 *
 * Unset all OPENBLAS_* variables, so that OpenBLAS takes its best kernel and every core. The output is one line of
 * JSON: wall seconds for the analysis, the first and, without "once", a repeated factorisation; the structural
 * entries of L; the product of the right-hand side and the solution; and the name of OpenBLAS's kernel.
 *
 * The file is little-endian, as the machine must be: int64 n, int64 nnz, int64 column starts[n + 1], int32 rows[nnz]
 * and double values[nnz] of the lower triangle by columns with sorted rows, then double rhs[n].
 */
#define _GNU_SOURCE
#include <cholmod.h>
#include <dlfcn.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static const char *path;

static void require(int condition, const char *complaint) {
    if (!condition) {
        fprintf(stderr, "cholmod_peer: %s: %s\n", path, complaint);
        exit(1);
    }
}

static void read_items(void *target, size_t size, size_t count, FILE *file) {
    require(fread(target, size, count, file) == count, "the file is cut off");
}

static double seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec + 1e-9 * now.tv_nsec;
}

/* The long-index interface, because the factor of a large model has more than 2^31 entries. */
static cholmod_sparse *read_matrix(FILE *file, cholmod_common *common) {
    int64_t n, entries;
    read_items(&n, sizeof n, 1, file);
    read_items(&entries, sizeof entries, 1, file);
    require(n > 0 && n <= INT32_MAX && entries >= n, "the header is not that of a matrix file");
    cholmod_sparse *matrix = cholmod_l_allocate_sparse(n, n, entries, 1, 1, -1, CHOLMOD_REAL, common);
    int32_t *rows = malloc(entries * sizeof *rows);
    require(matrix && rows, "the matrix does not fit in memory");
    read_items(matrix->p, sizeof(int64_t), n + 1, file);
    read_items(rows, sizeof *rows, entries, file);
    for (int64_t i = 0; i < entries; i++) {
        ((int64_t *) matrix->i)[i] = rows[i];
    }
    free(rows);
    read_items(matrix->x, sizeof(double), entries, file);
    require(cholmod_l_check_sparse(matrix, common), "the columns or rows are out of order");
    return matrix;
}

static double time_factorisation(cholmod_sparse *matrix, cholmod_factor *factor, cholmod_common *common) {
    double start = seconds();
    cholmod_l_factorize(matrix, factor, common);
    double time = seconds() - start;
    require(common->status != CHOLMOD_NOT_POSDEF, "the matrix is not positive definite");
    require(common->status == CHOLMOD_OK, "the factorisation failed, most likely for lack of memory");
    return time;
}

/* Looked up at run time, because CHOLMOD uses whichever BLAS the system has selected. */
static const char *blas_kernel(void) {
    char *(*name)(void) = (char *(*)(void)) dlsym(RTLD_DEFAULT, "openblas_get_corename");
    return name ? name() : "not OpenBLAS";
}

int main(int count, char **arguments) {
    if (count < 2) {
        fprintf(stderr, "usage: cholmod_peer MATRIX_FILE [once]\n");
        return 2;
    }
    path = arguments[1];
    FILE *file = fopen(path, "rb");
    require(file != NULL, "cannot be opened");
    cholmod_common common;
    cholmod_l_start(&common);
    common.print = 0;
    cholmod_sparse *matrix = read_matrix(file, &common);
    size_t n = matrix->nrow;
    cholmod_dense *load = cholmod_l_zeros(n, 1, CHOLMOD_REAL, &common);
    require(load != NULL, "the right-hand side does not fit in memory");
    read_items(load->x, sizeof(double), n, file);
    fclose(file);

    double start = seconds();
    cholmod_factor *factor = cholmod_l_analyze(matrix, &common);
    double analyse = seconds() - start;
    require(factor != NULL, "the analysis failed");
    double entries = common.lnz;
    double first = time_factorisation(matrix, factor, &common);
    double repeated = count > 2 ? 0 : time_factorisation(matrix, factor, &common);

    cholmod_dense *solution = cholmod_l_solve(CHOLMOD_A, factor, load, &common);
    require(solution != NULL, "the solve failed");
    double compliance = 0;
    for (size_t i = 0; i < n; i++) {
        compliance += ((double *) load->x)[i] * ((double *) solution->x)[i];
    }
    printf("{\"analyse\":%.6f,\"factor\":%.6f,\"refactor\":%.6f,\"entries\":%.0f,\"compliance\":%.17g,"
           "\"blasKernel\":\"%s\"}\n",
           analyse, first, repeated, entries, compliance, blas_kernel());
    return 0;
}
