// Results of net_connect().
#ifndef LPC_COMM_H_
#define LPC_COMM_H_

#define NC_SUCCESS 0
#define NC_EUNKNOWNHOST 1
#define NC_ENOSOCKET 2
#define NC_ENOBIND 3
#define NC_ENOCONNECT 4
#define NC_ECONNREFUSED 5
#define NC_EMCONN 6
#define NC_ENORESSOURCES 7

#endif
