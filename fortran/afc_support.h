/* Shared by the modules and the FORTRAN 77 entry points. Not an interface for hosts.
 * SPDX-License-Identifier: BSD-3-Clause */
#ifndef AFC_SUPPORT_H
#define AFC_SUPPORT_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Families of records. A handle of one is not found in another. */
enum { AFCF_MODULE_RECORDS = 1, AFCF_F77_RECORDS = 2, AFCF_PETSC_RECORDS = 3 };

/* Gives the record a handle that fits 32 bits and is never used again. Returns a status. */
int afcf_support_add(int family, void *record, int64_t *handle);

/* The record of a handle, or NULL and the likely reason. */
void *afcf_support_find(int family, int64_t handle, const char **complaint);

void afcf_support_remove(int family, int64_t handle);

/* These two return `status`, and note whether the binding or the library has its message. */
int afcf_support_refuse(int status, const char *message);
int afcf_support_relay(int status);

/* afc_last_error, with the binding's own refusals. */
const char *afcf_support_message(void);

/* Writes that message to standard error, unless it is the one that this thread wrote last. */
void afcf_support_print(int status);

#ifdef __cplusplus
}
#endif

#endif
