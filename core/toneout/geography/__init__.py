"""Roads, addresses and areas. Nothing here touches a database, the network or the clock."""
