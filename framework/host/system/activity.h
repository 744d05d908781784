/* What a thread is doing, for the message that follows a crash. */
#ifndef GAMC_ACTIVITY_H
#define GAMC_ACTIVITY_H

struct gamc_chain;

/* The chain that this thread is working on, or NULL. */
void gamc_working_on(const struct gamc_chain *chain);
/* A signal handler may call it. */
const struct gamc_chain *gamc_current_chain(void);

#endif
