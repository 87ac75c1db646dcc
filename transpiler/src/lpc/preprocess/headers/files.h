// Results of file_size() and options of get_dir().
#ifndef LPC_FILES_H_
#define LPC_FILES_H_

#define FSIZE_NOFILE -1
#define FSIZE_DIR -2

#define GETDIR_EMPTY 0
#define GETDIR_NAMES 1
#define GETDIR_SIZES 2
#define GETDIR_DATES 4
#define GETDIR_ACCESS 64
#define GETDIR_MODES 128
#define GETDIR_PATH 16
#define GETDIR_UNSORTED 32
#define GETDIR_ALL 223

#endif
