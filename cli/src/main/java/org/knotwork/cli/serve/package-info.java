/** The plugin API as JSON-RPC 2.0. */
@NullMarked
package org.knotwork.cli.serve;

import org.jspecify.annotations.NullMarked;
