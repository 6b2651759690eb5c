"""Cases for a cataloguer to decide. A proposal changes nothing, and no run reads one."""
