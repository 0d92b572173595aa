/** What people write stays text, wherever it is shown or sent. */
@NullMarked
package dev.latchkey.it.text;

import org.jspecify.annotations.NullMarked;
