/* Loads a plugin without letting its libraries take the process's signals. */
#ifndef GAMC_HOST_SHARED_OBJECT_H
#define GAMC_HOST_SHARED_OBJECT_H

/* As dlopen, with all symbols bound at once. The object stays loaded. */
void *gamc_open_shared_object(const char *path);

#endif
