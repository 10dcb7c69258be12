/* Compiles one file of libfst from the folder that configure found. */
#include <config.h>

#include <fastlz.c>
