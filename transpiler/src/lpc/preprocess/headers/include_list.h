// Options of include_list().
#ifndef LPC_INCLUDE_LIST_H
#define LPC_INCLUDE_LIST_H

#define INCLIST_FLAT 0
#define INCLIST_TREE 1

#endif
