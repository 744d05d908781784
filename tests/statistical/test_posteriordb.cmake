target_link_libraries(${target} PRIVATE $<TARGET_NAME_IF_EXISTS:gamc::cvodes>)
