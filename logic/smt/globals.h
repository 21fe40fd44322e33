/* Z3's global parameters belong to the program that we are linked into. Some of them change what a
 * formula means, and no context or solver can override those. */
#ifndef LOGIC_SMT_GLOBALS_H
#define LOGIC_SMT_GLOBALS_H

/* Between these two calls, the parameters that bear on an answer have Z3's default values.
 * Several threads may be between them at once; the last to leave restores the program's values. */
void globals_borrow(void);
void globals_give_back(void);

/* Puts every parameter at its default, for good. Only for a process of our own. */
void globals_reset(void);

#endif
