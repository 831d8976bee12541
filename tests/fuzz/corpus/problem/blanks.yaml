map: 
	dimensions: [4, 2, 2]
