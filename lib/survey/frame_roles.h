/* What each byte means in a suite with `frames`: the values of `roles` in a survey. */
#ifndef TT_SURVEY_FRAME_ROLES_H
#define TT_SURVEY_FRAME_ROLES_H

enum role {
    DATA,
    FORBIDDEN,
    ESCAPE,
    MARK,
    START,
    LINE_END
};

#endif
