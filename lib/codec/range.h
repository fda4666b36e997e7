/* Which values a reply can show in a picture. */
#ifndef TT_CODEC_RANGE_H
#define TT_CODEC_RANGE_H

#include "codec/picture.h"

/* Whether some bytes fit the picture and read as `value`. This is stricter than
 * tt_picture_holds(), as a request may overflow its picture and a reply may not. */
bool tt_picture_can_show(const struct tt_picture *picture, struct tt_value value);

#endif
