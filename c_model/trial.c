// A model is one block, so a copy put back in the same place restores its inner pointers too.
#include "trial.h"

#include "model.h"

#include <string.h>

size_t trial_bytes(const lcd_model *model) {
    return model->bytes;
}

void begin_trial(lcd_model *model, void *saved) {
    memcpy(saved, model, model->bytes);
    model->config.listener = model->book.listener = NULL;
}

void end_trial(lcd_model *model, const void *saved) {
    memcpy(model, saved, model->bytes);
}
