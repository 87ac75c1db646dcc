// Options of inherit_list().
#ifndef LPC_INHERIT_LIST_H
#define LPC_INHERIT_LIST_H

#define INHLIST_FLAT 0
#define INHLIST_TREE 1
#define INHLIST_TAG_VIRTUAL 2

#endif
