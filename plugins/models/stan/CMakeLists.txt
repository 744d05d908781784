gamc_add_plugin(stan library.c plugin.c LIBRARIES Threads::Threads ${CMAKE_DL_LIBS})
# A Stan library is never unloaded, and keeps a pointer to this plugin's function for printing.
target_link_options(stan PRIVATE LINKER:-z,nodelete)
