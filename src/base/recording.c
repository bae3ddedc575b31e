/* Each thread's recorder of float decisions. */
#include "base/recording.h"

_Thread_local const fh_recorder *fh_thread_recorder;
