// Connection details for the tls_*() efuns, and algorithms for hash() and hmac().
#ifndef LPC_TLS_H
#define LPC_TLS_H

#define TLS_CIPHER 0
#define TLS_COMP 1
#define TLS_KX 2
#define TLS_MAC 3
#define TLS_PROT 4
#define TLS_INFO_MAX 5
#define TLS_CIPHER_TABLE \
    ({ "TLS_CIPHER_NONE", "TLS_CIPHER_NULL", "TLS_CIPHER_ARCFOUR_128", "TLS_CIPHER_3DES_CBC", \
    "TLS_CIPHER_RIJNDAEL_128_CBC", "TLS_CIPHER_RIJNDAEL_256_CBC", "TLS_CIPHER_ARCFOUR_40" })
#define TLS_CIPHER_NAME(code) TLS_CIPHER_TABLE[(code)]
#define TLS_KX_TABLE \
    ({ "TLS_KX_NONE", "TLS_KX_RSA", "TLS_KX_DHE_DSS", "TLS_KX_DHE_RSA", "TLS_KX_ANON_DH", \
    "TLS_KX_SRP", "TLS_KX_RSA_EXPORT", "TLS_KX_SRP_RSA", "TLS_KX_SRP_DSS" })
#define TLS_KX_NAME(code) TLS_KX_TABLE[(code)]
#define TLS_MAC_TABLE ({ "TLS_MAC_NONE", "TLS_MAC_NULL", "TLS_MAC_MD5", "TLS_MAC_SHA" })
#define TLS_MAC_NAME(code) TLS_MAC_TABLE[(code)]
#define TLS_COMP_TABLE \
    ({ "TLS_COMP_NONE", "TLS_COMP_NULL", "TLS_COMP_ZLIB", "TLS_COMP_LZO" })
#define TLS_COMP_NAME(code) TLS_COMP_TABLE[(code)]
#define TLS_PROT_TABLE ({ "TLS_PROT_NONE", "TLS_PROT_SSL3", "TLS_PROT_TLS1" })
#define TLS_PROT_NAME(code) TLS_PROT_TABLE[(code)]
#define TLS_HASH_SHA1 1
#define TLS_HASH_SHA224 2
#define TLS_HASH_SHA256 3
#define TLS_HASH_SHA384 4
#define TLS_HASH_SHA512 5
#define TLS_HASH_MD5 6
#define TLS_HASH_RIPEMD160 7

#endif
