// Positions in a tag of xml_parse() and xml_generate().
#ifndef XML_H__
#define XML_H__

#define XML_TAG_NAME 0
#define XML_TAG_ATTRIBUTES 1
#define XML_TAG_CONTENTS 2
#define XML_TAG_SIZE 3

#endif
