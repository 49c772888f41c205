/** Forms described as data, and their cell tensors by reference tensors or quadrature (Rognes, Kirby and Logg 2009, section 4). */
@NullMarked
package org.knotwork.fem.form;

import org.jspecify.annotations.NullMarked;
