# The shared library comes first, so that every call goes to it and none to the host's archive.
set_target_properties(${target} PROPERTIES LINK_LIBRARIES "gamc-library;test-support")
