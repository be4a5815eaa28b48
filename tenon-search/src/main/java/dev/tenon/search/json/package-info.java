/** JSON that is changed in place, with all else kept byte for byte, and the notebooks that are made of it. */
package dev.tenon.search.json;
