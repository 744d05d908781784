/* Archive extension: groups of fields, and fields that may be absent, by which a state can grow
 * from one release to the next. gamc/sdk/archive.h has the shorthands.
 *
 * Each is asked for by a call of `integers` with one of the names below and a count of 0. So the
 * request passes through any parent, and an archive that does not know it takes it for an empty
 * field.
 *
 * An archive that knows them finds a field by its name within its group, in any order, and passes
 * over those that nobody asks for. Fields of one name are matched in their order, and all or none
 * of them must be asked for. */
#ifndef GAMC_EXT_ARCHIVE_FIELDS_H
#define GAMC_EXT_ARCHIVE_FIELDS_H

/* The group's name follows the colon. */
#define GAMC_ARCHIVE_ENTER "gamc.archive.enter/1:"
#define GAMC_ARCHIVE_LEAVE "gamc.archive.leave/1"
/* If the next field or group was not saved, that is no fault, and it is left as it was. */
#define GAMC_ARCHIVE_OPTIONAL "gamc.archive.optional/1"

#endif
